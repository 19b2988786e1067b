package org.greenmesh.interop.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.ObjectCommentMessage;

/**
 * A member of the archive that is being updated. The new file starts as a copy of the old, so the member stays where it
 * is, whatever it holds. Only the groups above a change get new headers.
 */
final class Kept extends Draft {
    private final Node parent;
    private final String name;
    private final Link link;

    private Kept(Node parent, String name, Link link) {
        this.parent = parent;
        this.name = name;
        this.link = link;
    }

    /** Returns a draft with all attributes and members of a group. */
    static DraftGroup reopen(Node group) {
        if (!group.isGroup()) {
            throw group.error("this is no group, and can only be replaced as a whole");
        }
        if (group.isShared()) {
            throw group.error("the group cannot be changed, as another name leads to it too");
        }
        if (group.header.hasMessageOfType(ObjectCommentMessage.class)
                || group.header.isAttributeCreationOrderTracked()
                || group.header.getMessagesOfType(LinkInfoMessage.class).stream()
                        .anyMatch(LinkInfoMessage::isLinkCreationOrderTracked)) {
            throw group.error(
                    "the group cannot be changed without losing its comment or its order of creation; write to a new file");
        }
        DraftGroup draft = new DraftGroup();
        draft.tag = group.tag();
        group.attributes().forEach((key, attribute) -> draft.attributes.put(key, encode(group, attribute)));
        group.links().forEach((key, link) -> {
            if (key.contains("\uFFFD")) {
                throw group.error("the group cannot be changed, as the name '" + key + "' is no UTF-8");
            }
            draft.members.put(key, new Kept(group, key, link));
        });
        return draft;
    }

    private static byte[] encode(Node group, Attribute attribute) {
        try {
            byte[] data = new byte[(int) attribute.getSizeInBytes()];
            if (data.length > 0) {
                attribute.getBuffer().get(data);
            }
            return Header.attribute(
                    attribute.getName(), Datatypes.of(attribute.getDataType()), attribute.getDimensionsAsLong(), data);
        } catch (IllegalArgumentException e) {
            throw group.error("the group cannot be changed without losing its attribute '" + attribute.getName() + "': "
                    + e.getMessage());
        }
    }

    DraftGroup reopen() {
        if (!(link instanceof Link.Hard)) {
            throw parent.error("'" + name + "' is a link; write to the place it leads to");
        }
        return reopen(parent.child(name));
    }

    /** Gives the room of its data to what comes next. */
    void release(Space space) {
        if (!(link instanceof Link.Hard)) {
            return;
        }
        try {
            Node node = parent.child(name);
            if (node.isShared()) {
                return;
            }
            node.links().forEach((key, member) -> new Kept(node, key, member).release(space));
            if (node.isDataset()) {
                Chunks chunks = node.guard(() -> new Chunks(node));
                chunks.stored.stream()
                        .filter(chunk -> chunks.bytesOnDisk(chunk) > 0)
                        .forEach(chunk -> space.release(chunk.getAddress(), chunks.bytesOnDisk(chunk)));
            }
        } catch (ArchiveFormatException unreadable) {
            // Where its data lie is not known, so that room stays unused.
        }
    }

    @Override
    void writeData(Space space, boolean compress) {}

    @Override
    Link writeHeader(Space space) {
        return link;
    }
}
