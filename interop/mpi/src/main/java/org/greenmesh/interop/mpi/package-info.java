/** Programs that run unchanged under {@code mpirun} or {@code srun}. Start at {@link org.greenmesh.interop.mpi.Communicator}. */
@NullMarked
package org.greenmesh.interop.mpi;

import org.jspecify.annotations.NullMarked;
