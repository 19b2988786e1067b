package org.greenmesh.interop.text;

import java.util.Optional;
import org.greenmesh.mesharray.FitOptions;
import org.greenmesh.mesharray.MeshArray;

/**
 * A function read from a file, with its error bars if the file has them.
 *
 * @param values the values, on one mesh, in the order of the file
 * @param errors standard errors on that mesh, as {@link FitOptions#withErrors(MeshArray)} takes them
 */
public record Measurement(MeshArray values, Optional<MeshArray> errors) {

    /** Returns the default options, with these error bars if there are any. */
    public FitOptions fitOptions() {
        return errors.map(FitOptions.defaults()::withErrors).orElse(FitOptions.defaults());
    }
}
