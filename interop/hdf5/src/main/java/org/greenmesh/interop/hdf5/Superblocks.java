package org.greenmesh.interop.hdf5;

import io.jhdf.Constants;
import io.jhdf.Superblock;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The first bytes of a file, which say where its root and its end are. */
final class Superblocks {
    private Superblocks() {}

    static ByteBuffer fresh() {
        return new Superblock.SuperblockV2V3().toBuffer(0).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns those of an old file, if objects can be added to it. */
    static ByteBuffer of(Node root) {
        Storage storage = root.storage;
        Superblock parsed = storage.getSuperblock();
        boolean special = parsed instanceof Superblock.SuperblockV2V3 current
                ? current.getSuperblockExtensionAddress() != Constants.UNDEFINED_ADDRESS
                : ((Superblock.SuperblockV0V1) parsed).getDriverInformationBlockAddress() != Constants.UNDEFINED_ADDRESS
                        || ((Superblock.SuperblockV0V1) parsed).getAddressOfGlobalFreeSpaceIndex()
                                != Constants.UNDEFINED_ADDRESS;
        if (special
                || storage.getUserBlockSize() != 0
                || storage.getSizeOfOffsets() != 8
                || storage.getSizeOfLengths() != 8) {
            throw root.error(
                    "the file cannot be updated, as it has a user block, short addresses or its own management of space; write to a new file");
        }
        int version = parsed.getVersionOfSuperblock();
        ByteBuffer bytes = storage.readBufferFromAddress(0, version < 2 ? 96 + 4 * version : 48);
        if (version == 3 && bytes.get(11) != 0) {
            throw root.error("another program has the file open for writing, or did not close it");
        }
        return bytes;
    }

    static ByteBuffer pointTo(ByteBuffer superblock, long root, long end) {
        int version = superblock.get(8);
        if (version < 2) {
            // The root's entry also caches where its members are; kind 0 says that it does not.
            int shift = 4 * version;
            return superblock.putLong(40 + shift, end).putLong(64 + shift, root).put(72 + shift, new byte[24]);
        }
        superblock.putLong(28, end).putLong(36, root);
        byte[] covered = new byte[44];
        superblock.get(0, covered);
        return superblock.putInt(44, ChecksumUtils.checksum(covered));
    }
}
