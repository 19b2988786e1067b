package org.greenmesh.interop.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** What a name in a group leads to. jhdf's own groups open every member to list them, so one bad member blocks all. */
sealed interface Link {
    record Hard(long address) implements Link {}

    record Soft(String path) implements Link {}

    record External(String file, String path) implements Link {}

    static Map<String, Link> listed(Storage storage, ObjectHeader group) {
        return group.hasMessageOfType(SymbolTableMessage.class)
                ? ofTable(storage, group.getMessageOfType(SymbolTableMessage.class))
                : ofMessages(storage, group);
    }

    private static Map<String, Link> ofTable(Storage storage, SymbolTableMessage table) {
        ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
        IntFunction<String> text = offset -> Utils.readUntilNull(names.position(offset));
        Map<String, Link> links = new LinkedHashMap<>();
        for (long leaf :
                BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, leaf).getSymbolTableEntries()) {
                links.put(
                        text.apply(entry.getLinkNameOffset()),
                        entry.getCacheType() == 2
                                ? new Soft(text.apply(entry.getLinkValueOffset()))
                                : new Hard(entry.getObjectHeaderAddress()));
            }
        }
        return links;
    }

    private static Map<String, Link> ofMessages(Storage storage, ObjectHeader group) {
        List<LinkMessage> messages = new ArrayList<>(group.getMessagesOfType(LinkMessage.class));
        LinkInfoMessage info = group.getMessageOfType(LinkInfoMessage.class);
        if (info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS) {
            FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
            new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                    .getRecords().stream()
                            .map(record -> LinkMessage.fromBuffer(heap.getId(record.getId()), storage.getSuperblock()))
                            .sorted(Comparator.comparing(LinkMessage::getCreationOrder)
                                    .thenComparing(LinkMessage::getLinkName))
                            .forEach(messages::add);
        }
        Map<String, Link> links = new LinkedHashMap<>();
        for (LinkMessage message : messages) {
            links.put(
                    message.getLinkName(),
                    switch (message.getLinkType()) {
                        case HARD -> new Hard(message.getHardLinkAddress());
                        case SOFT -> new Soft(message.getSoftLink());
                        case EXTERNAL -> new External(message.getExternalFile(), message.getExternalPath());
                    });
        }
        return links;
    }
}
