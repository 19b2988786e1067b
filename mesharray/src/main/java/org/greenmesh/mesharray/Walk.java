package org.greenmesh.mesharray;

/** A loop over the elements of up to three arrays of one shape, handed to a kernel in runs that are as long as can be. */
final class Walk {
    private final int[] shape;
    private final int[][] strides;
    private final int last;

    /** Handles {@code count} elements, starting at the places a, b and c of the three arrays. */
    interface Kernel {
        void run(int count, int a, int aStep, int b, int bStep, int c, int cStep);
    }

    Walk(int[] fullShape, int[] first, int[] second, int[] third) {
        int[][] full = {first, second, third};
        shape = new int[fullShape.length + 1];
        strides = new int[3][shape.length];
        shape[0] = 1;
        int top = 0;
        for (int axis = 0; axis < fullShape.length; axis++) {
            int size = fullShape[axis];
            if (size > 1) {
                boolean joins = true;
                for (int k = 0; k < 3; k++) {
                    joins &= strides[k][top] == (long) size * full[k][axis];
                }
                top += joins ? 0 : 1;
                shape[top] = joins ? shape[top] * size : size;
                for (int k = 0; k < 3; k++) {
                    strides[k][top] = full[k][axis];
                }
            }
        }
        last = top;
    }

    static void over(Layout a, Kernel kernel) {
        over(a, a, a, kernel);
    }

    static void over(Layout a, Layout b, Kernel kernel) {
        over(a, b, b, kernel);
    }

    static void over(Layout a, Layout b, Layout c, Kernel kernel) {
        new Walk(a.shape, a.strides, b.strides, c.strides).run(a.offset, b.offset, c.offset, kernel);
    }

    void run(int a, int b, int c, Kernel kernel) {
        descend(0, a, b, c, kernel);
    }

    private void descend(int level, int a, int b, int c, Kernel kernel) {
        int aStep = strides[0][level];
        int bStep = strides[1][level];
        int cStep = strides[2][level];
        if (level == last) {
            kernel.run(shape[level], a, aStep, b, bStep, c, cStep);
            return;
        }
        for (int i = 0; i < shape[level]; i++) {
            descend(level + 1, a + i * aStep, b + i * bStep, c + i * cStep, kernel);
        }
    }
}
