package dev.hedgerow.service.worker;

/**
 * What a job takes from its instance besides a worker, or what an instance has to give.
 *
 * @param alone whether no other job may run meanwhile
 */
record Need(long heapBytes, long nativeBytes, boolean alone) {
    static final Need NOTHING = new Need(0, 0, false);
    static final Need SOLITUDE = new Need(0, 0, true);

    Need plus(Need other) {
        return new Need(heapBytes + other.heapBytes, nativeBytes + other.nativeBytes, alone || other.alone);
    }

    Need max(Need other) {
        return new Need(
                Math.max(heapBytes, other.heapBytes), Math.max(nativeBytes, other.nativeBytes), alone || other.alone);
    }

    boolean fitsIn(Need room) {
        return heapBytes <= room.heapBytes && nativeBytes <= room.nativeBytes;
    }
}
