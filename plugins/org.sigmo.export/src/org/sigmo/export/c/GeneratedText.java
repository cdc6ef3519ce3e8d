package org.sigmo.export.c;

import java.util.List;

/**
 * A generated C file.
 *
 * @param whole its text
 * @param units the same as one or more texts to compile apart and link
 */
public record GeneratedText(CBuffer whole, List<CBuffer> units) {}
