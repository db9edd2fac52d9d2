package dev.hedgerow.region;

/**
 * The regions of one centre and shape, which differ only in their radius.
 *
 * @param directions how many the shape spans
 */
public record RegionFamily(Region unit, int directions, Sizing sizing) {
    /** The radius that insures so many directions at a confidence. */
    public interface Sizing {
        double radius(double confidence, int directions);
    }

    static RegionFamily ofEllipsoids(double[] center, double[][] factor, Sizing sizing) {
        return new RegionFamily(new Ellipsoid(center, factor, 1), center.length, sizing);
    }

    public Region at(double confidence) {
        return at(confidence, directions);
    }

    public Region at(double confidence, int insured) {
        return unit.withRadius(sizing.radius(confidence, insured));
    }
}
