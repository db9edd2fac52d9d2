package dev.hedgerow.service.worker;

/**
 * What a job takes from its instance besides a worker, or what an instance has to give.
 *
 * @param alone whether no other job may run meanwhile
 */
record Resources(long heapBytes, long nativeBytes, boolean alone) {
    static final Resources NOTHING = new Resources(0, 0, false);
    static final Resources SOLITUDE = new Resources(0, 0, true);

    Resources plus(Resources other) {
        return new Resources(heapBytes + other.heapBytes, nativeBytes + other.nativeBytes, alone || other.alone);
    }

    Resources max(Resources other) {
        return new Resources(
                Math.max(heapBytes, other.heapBytes), Math.max(nativeBytes, other.nativeBytes), alone || other.alone);
    }

    boolean fitsIn(Resources room) {
        return heapBytes <= room.heapBytes && nativeBytes <= room.nativeBytes;
    }
}
