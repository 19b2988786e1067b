package org.greenmesh.interop.mpi;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The few calls of the system's MPI library that all else is built on. Open MPI's handles are addresses, and MPICH's are numbers. */
final class NativeMpi {
    private static final int THREAD_SERIALIZED = 2;
    private static final int MPICH_WORLD = 0x44000000;
    private static final int MPICH_BYTE = 0x4c00010d;

    final int rank;
    final int size;
    private final NativeLibrary library;
    private final Object world;
    private final Object bytes;
    private final Pointer noStatus;

    NativeMpi(Launcher launcher) {
        library = load(launcher);
        boolean open = has("ompi_mpi_comm_world");
        world = open ? library.getGlobalVariableAddress("ompi_mpi_comm_world") : (Object) MPICH_WORLD;
        bytes = open ? library.getGlobalVariableAddress("ompi_mpi_byte") : (Object) MPICH_BYTE;
        noStatus = Pointer.createConstant(open ? 0 : 1);
        call("MPI_Init_thread", Pointer.createConstant(0), Pointer.createConstant(0), THREAD_SERIALIZED, new int[1]);
        rank = query("MPI_Comm_rank");
        size = query("MPI_Comm_size");
        if (launcher.size() > 0 && size != launcher.size()) {
            throw new IllegalStateException(
                    "the launcher started " + launcher.size() + " processes, but " + library.getName() + " sees " + size
                            + ", so it is another MPI's library; name the right one in GREENMESH_MPI_LIBRARY");
        }
    }

    private static NativeLibrary load(Launcher launcher) {
        String chosen = System.getenv("GREENMESH_MPI_LIBRARY");
        List<String> openMpi = List.of("libmpi.so.40", "libmpi.40.dylib");
        List<String> mpich = List.of("libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib");
        List<String> names = chosen != null
                ? List.of(chosen)
                : Stream.of(launcher.openMpi() ? openMpi : mpich, launcher.openMpi() ? mpich : openMpi)
                        .flatMap(List::stream)
                        .toList();
        // UCX would take over the signals that the JVM itself relies on.
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction("setenv")
                .invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 0});
        for (String name : names) {
            try {
                // RTLD_LAZY | RTLD_GLOBAL: Open MPI's plug-ins look its symbols up.
                return NativeLibrary.getInstance(
                        name, Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 0x9 : 0x101));
            } catch (UnsatisfiedLinkError notThisOne) {
                // The next name is tried.
            }
        }
        throw new IllegalStateException("this process was started by an MPI launcher, but none of " + names
                + " could be loaded; load your MPI module, or name its library in GREENMESH_MPI_LIBRARY");
    }

    private boolean has(String symbol) {
        try {
            return library.getGlobalVariableAddress(symbol) != null;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    private void call(String name, Object... arguments) {
        int status = library.getFunction(name).invokeInt(arguments);
        if (status != 0) {
            throw new IllegalStateException(name + " failed with the code " + status);
        }
    }

    private int query(String name) {
        int[] value = new int[1];
        call(name, world, value);
        return value[0];
    }

    /** Buffers are direct, and count from their start to their limit. */
    void broadcast(ByteBuffer buffer, int root) {
        call("MPI_Bcast", Native.getDirectBufferPointer(buffer), buffer.limit(), bytes, root, world);
    }

    void allGather(ByteBuffer own, ByteBuffer all) {
        call(
                "MPI_Allgather",
                Native.getDirectBufferPointer(own),
                own.limit(),
                bytes,
                Native.getDirectBufferPointer(all),
                own.limit(),
                bytes,
                world);
    }

    void send(ByteBuffer buffer, int to) {
        call("MPI_Send", Native.getDirectBufferPointer(buffer), buffer.limit(), bytes, to, 0, world);
    }

    void receive(ByteBuffer buffer, int from) {
        call("MPI_Recv", Native.getDirectBufferPointer(buffer), buffer.limit(), bytes, from, 0, world, noStatus);
    }

    void finish() {
        call("MPI_Finalize");
    }

    /** Ends the job. MPICH's launcher drops what it has not yet forwarded, so the message before gets time to arrive. */
    void abort(int status) {
        try {
            Thread.sleep(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        call("MPI_Abort", world, status);
    }
}
