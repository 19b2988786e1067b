package org.greenmesh.interop.text;

/**
 * A number that overflowed its Fortran field, so that the file has asterisks in its place.
 *
 * @param line the line, from 1
 * @param column the field on that line, from 1
 */
public record LostValue(int line, int column) {}
