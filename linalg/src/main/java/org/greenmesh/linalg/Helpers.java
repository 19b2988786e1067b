package org.greenmesh.linalg;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** The threads behind {@link Threads}. Waking one takes as long as a pass over a large vector, so they watch a while before they sleep. */
final class Helpers {
    private static final long WATCH_NANOS = 300_000;

    private static final ExecutorService POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "greenmesh-worker");
        thread.setDaemon(true);
        return thread;
    });
    /** A permit for each watching thread. Whoever takes one owes it a task. */
    private static final Semaphore WATCHING = new Semaphore(0);

    private static final Queue<Runnable> READY = new ConcurrentLinkedQueue<>();

    private Helpers() {}

    static void execute(Runnable task) {
        if (WATCHING.tryAcquire()) {
            READY.add(task);
        } else {
            POOL.execute(() -> {
                for (Runnable next = task; next != null; next = watch()) {
                    next.run();
                }
            });
        }
    }

    private static @Nullable Runnable watch() {
        WATCHING.release();
        long start = System.nanoTime();
        Runnable task;
        while ((task = READY.poll()) == null && (System.nanoTime() - start < WATCH_NANOS || !WATCHING.tryAcquire())) {
            Thread.onSpinWait();
        }
        return task;
    }

    static void await(CompletableFuture<Void> work) {
        long start = System.nanoTime();
        while (!work.isDone() && System.nanoTime() - start < WATCH_NANOS) {
            Thread.onSpinWait();
        }
        work.join();
    }
}
