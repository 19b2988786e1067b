package org.greenmesh.interop.hdf5;

import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A group on its way into a file. */
final class DraftGroup extends Draft {
    final Map<String, Draft> members = new LinkedHashMap<>();

    static DraftGroup tagged(String format) {
        DraftGroup group = new DraftGroup();
        group.tag(format);
        return group;
    }

    static DraftGroup numbered(String format, List<? extends Draft> items) {
        DraftGroup group = tagged(format);
        items.forEach(item -> group.put(Integer.toString(group.members.size()), item));
        return group;
    }

    /** Adds a draft, a scalar or a plain array. */
    DraftGroup put(String name, Object value) {
        members.put(Names.check(name), value instanceof Draft draft ? draft : PlainWriter.dataset(value));
        return this;
    }

    @Override
    int depth() {
        return members.values().stream()
                .mapToInt(member -> member.depth() + 1)
                .max()
                .orElse(0);
    }

    @Override
    void writeData(Space space, boolean compress) throws IOException {
        for (Draft member : members.values()) {
            member.writeData(space, compress);
        }
    }

    @Override
    Link.Hard writeHeader(Space space) throws IOException {
        Header header = new Header().add(LinkInfoMessage.createBasic()).add(GroupInfoMessage.createBasic());
        for (Map.Entry<String, Draft> member : members.entrySet()) {
            header.link(member.getKey(), member.getValue().writeHeader(space));
        }
        return new Link.Hard(space.append(header.attributes(attributes.values()).build()));
    }
}
