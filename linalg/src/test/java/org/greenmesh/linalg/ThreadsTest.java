package org.greenmesh.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ThreadsTest {
    @Test
    void everyTaskRunsOnceAndAlone() {
        int[] runs = new int[1000];
        int inside = Threads.using(4, () -> {
            Threads.forEach(runs.length, i -> runs[i] += Threads.count());
            return Threads.count();
        });
        assertEquals(4, inside);
        assertTrue(Arrays.stream(runs).allMatch(count -> count == 1));
    }

    @Test
    void theFirstFailureIsThrown() {
        Executable failing = () -> Threads.forEach(1000, i -> {
            if (i >= 500) {
                throw new IllegalArgumentException("task " + i);
            }
        });
        assertEquals(
                "task 500",
                assertThrows(IllegalArgumentException.class, failing).getMessage());
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Thread caller = Thread.currentThread();
        assertThrows(CancellationException.class, () -> Threads.forEach(1000, i -> caller.interrupt()));
        assertTrue(Thread.interrupted());
    }
}
