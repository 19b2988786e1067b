package org.greenmesh.interop.text;

import java.util.List;
import java.util.Optional;
import org.greenmesh.mesharray.FitOptions;
import org.greenmesh.mesharray.MeshArray;

/**
 * A function read from a file, with its error bars if the file has them.
 *
 * @param values the values, in the order of the file
 * @param errors standard errors on the same meshes, as {@link FitOptions#withErrors(MeshArray)} takes them
 * @param lost the numbers that the writing program replaced by asterisks. They are NaN here, which every fit refuses
 */
public record Measurement(MeshArray values, Optional<MeshArray> errors, List<LostValue> lost) {

    /** Copies the list. */
    public Measurement {
        lost = List.copyOf(lost);
    }

    /** Creates a measurement with nothing lost. */
    public Measurement(MeshArray values, Optional<MeshArray> errors) {
        this(values, errors, List.of());
    }

    /** Returns the default options, with these error bars if there are any. */
    public FitOptions fitOptions() {
        return errors.map(FitOptions.defaults()::withErrors).orElse(FitOptions.defaults());
    }
}
