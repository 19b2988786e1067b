package org.greenmesh.meshgrids;

/** A mesh of points on a real line. Its {@link Grid} gives it a quadrature, an interpolation and a derivative. */
public interface ContinuousMesh extends InterpolatingMesh<Double> {

    /** Returns the bare points with their rule. */
    Grid grid();

    /** Returns {@link #point} as a primitive. */
    default double value(int index) {
        return grid().value(index);
    }

    /** Returns a copy of all points. */
    default double[] values() {
        return grid().values();
    }

    /** Returns the weights with which f′(xᵢ) ≈ Σ wⱼ f(xⱼ) at the point with this index. */
    default Stencil derivative(int index) {
        return grid().derivative(index);
    }

    @Override
    default int size() {
        return grid().size();
    }

    @Override
    default Double point(int index) {
        return value(index);
    }

    @Override
    default int locate(Double point) {
        return grid().locate(point);
    }

    @Override
    default double volume(int index) {
        return grid().volume(index);
    }

    @Override
    default double weight(int index) {
        return grid().weight(index);
    }

    @Override
    default Stencil interpolation(Double point) {
        return grid().interpolation(point);
    }
}
