package org.greenmesh.irbasis;

import java.util.List;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Statistics;

/**
 * The indices of the coefficients of an {@link IrBasis}: first one for each augmentation, then one for each function uₗ.
 * Each has volume 1.
 *
 * @param beta the inverse temperature
 * @param statistics the statistics
 * @param kernel the kernel whose singular functions are meant
 * @param augmentations the added functions, in order
 * @param size the number of all coefficients
 */
public record IrMesh(
        @Override double beta,
        @Override Statistics statistics,
        Kernel kernel,
        List<Augmentation> augmentations,
        @Override int size)
        implements ImaginaryMesh<Integer> {

    /** Checks the size, and copies the list. */
    public IrMesh {
        augmentations = List.copyOf(augmentations);
        if (size <= augmentations.size()) {
            throw new IllegalArgumentException(
                    "an IR basis needs at least 1 singular function, but has " + (size - augmentations.size()));
        }
    }

    @Override
    public Integer point(int index) {
        return locate(index);
    }

    @Override
    public int locate(Integer index) {
        if (index < 0 || index >= size) {
            throw new IllegalArgumentException("index " + index + " is outside " + this);
        }
        return index;
    }

    @Override
    public double volume(int index) {
        locate(index);
        return 1;
    }

    @Override
    public String toString() {
        return "IrMesh(beta=" + beta + ", " + statistics + ", " + kernel
                + (augmentations.isEmpty() ? "" : ", " + augmentations) + ", " + size + " coefficients)";
    }
}
