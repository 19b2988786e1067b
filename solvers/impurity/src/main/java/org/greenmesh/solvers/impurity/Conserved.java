package org.greenmesh.solvers.impurity;

import java.util.List;

/** What a Hamiltonian conserves, and so how its states fall into sectors. */
public enum Conserved {
    /** N↑ and N↓: the normal mode. A sector is named by both. */
    SPIN_NUMBERS,
    /** S_z, as with singlet pairing. A sector is named by N↑ − N↓. */
    SPIN_Z,
    /** N, as with spin-orbit coupling. A sector is named by it. */
    NUMBER,
    /** None of these. There is one sector, with an empty name. */
    NOTHING;

    List<Integer> charges(int up, int down) {
        return switch (this) {
            case SPIN_NUMBERS -> List.of(up, down);
            case SPIN_Z -> List.of(up - down);
            case NUMBER -> List.of(up + down);
            case NOTHING -> List.of();
        };
    }
}
