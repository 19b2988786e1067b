package org.greenmesh.interop.hdf5;

import io.jhdf.BufferBuilder;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;

/** Builds the header of an object, in HDF5's version 2, which carries a checksum. */
final class Header {
    private static final int DATASPACE = 1;
    private static final int DATATYPE = 3;
    private static final int LINK = 6;
    private static final int ATTRIBUTE = 12;
    private static final int MAX_MESSAGE = 65_000;

    private final BufferBuilder messages = new BufferBuilder();

    private Header add(int type, int flags, byte[] body) {
        messages.writeByte(type).writeShort(body.length).writeByte(flags).writeBytes(body);
        return this;
    }

    Header add(Message message) {
        return add(message.getMessageType(), 0, message.toBuffer().array());
    }

    Header shape(Datatypes.Type type, long[] shape) {
        return add(DATASPACE, 0, dataspace(shape, false)).add(DATATYPE, 1, type.message());
    }

    Header attributes(Collection<byte[]> encoded) {
        if (!encoded.isEmpty()) {
            add(AttributeInfoMessage.create());
            encoded.forEach(attribute -> add(ATTRIBUTE, 0, attribute));
        }
        return this;
    }

    Header link(String name, Link link) {
        byte[] text = Names.encode(name);
        int kind = link instanceof Link.Hard ? 0 : link instanceof Link.Soft ? 1 : 64;
        // The flags say that a kind and a character set follow, and that the name's length takes two bytes.
        BufferBuilder body = new BufferBuilder()
                .writeByte(1)
                .writeByte(0x19)
                .writeByte(kind)
                .writeByte(1)
                .writeShort(text.length)
                .writeBytes(text);
        if (link instanceof Link.Hard hard) {
            body.writeLong(hard.address());
        } else {
            String target = link instanceof Link.External far
                    ? "\0" + far.file() + "\0" + far.path() + "\0"
                    : ((Link.Soft) link).path();
            if (target.contains("\uFFFD")) {
                throw new IllegalArgumentException(
                        "the link '" + name + "' cannot be kept, as jhdf garbles its target");
            }
            byte[] bytes = target.getBytes(StandardCharsets.UTF_8);
            body.writeShort(bytes.length).writeBytes(bytes);
        }
        return add(LINK, 0, body.build().array());
    }

    ByteBuffer build() {
        ByteBuffer body = messages.build();
        return new BufferBuilder()
                .writeBytes("OHDR".getBytes(StandardCharsets.US_ASCII))
                .writeByte(2)
                .writeByte(2)
                .writeInt(body.remaining())
                .writeBuffer(body)
                .appendChecksum()
                .build();
    }

    private static byte[] dataspace(long[] shape, boolean valueless) {
        BufferBuilder body = new BufferBuilder()
                .writeByte(2)
                .writeByte(shape.length)
                .writeByte(0)
                .writeByte(valueless ? 2 : Math.min(shape.length, 1));
        Arrays.stream(shape).forEach(body::writeLong);
        return body.build().array();
    }

    static boolean fitsAttribute(double bytes) {
        return bytes <= MAX_MESSAGE - 1000;
    }

    static byte[] attribute(String name, Datatypes.Type type, long[] shape, byte[] data) {
        byte[] text = Names.encode(name);
        byte[] space = dataspace(shape, shape.length == 0 && data.length == 0);
        byte[] body = new BufferBuilder()
                .writeByte(3)
                .writeByte(0)
                .writeShort(text.length + 1)
                .writeShort(type.message().length)
                .writeShort(space.length)
                .writeByte(1)
                .writeBytes(text)
                .writeByte(0)
                .writeBytes(type.message())
                .writeBytes(space)
                .writeBytes(data)
                .build()
                .array();
        if (body.length > MAX_MESSAGE) {
            throw new IllegalArgumentException(
                    "the attribute '" + name + "' is past the limit of " + MAX_MESSAGE + " bytes");
        }
        return body;
    }
}
