package org.greenmesh.interop.hdf5;

import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Statistics;

/** The β and statistics of a mesh, which TRIQS before 3.2 keeps in a group {@code domain}. */
record Thermal(double beta, Statistics statistics) {
    static Thermal read(Node mesh) {
        Node holder = mesh.has("beta") || !mesh.has("domain") ? mesh : mesh.child("domain");
        String letter = holder.value("statistic", String.class);
        if (!letter.equals("F") && !letter.equals("B")) {
            throw holder.error("'statistic' must be F or B, but is '" + Names.shortened(letter) + "'");
        }
        return new Thermal(holder.real("beta"), letter.equals("F") ? Statistics.FERMION : Statistics.BOSON);
    }

    static DraftGroup start(String format, ImaginaryMesh<?> mesh) {
        return DraftGroup.tagged(format)
                .put("beta", mesh.beta())
                .put("statistic", mesh.statistics() == Statistics.FERMION ? "F" : "B");
    }
}
