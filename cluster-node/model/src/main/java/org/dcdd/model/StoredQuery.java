package org.dcdd.model;

import org.dcdd.model.source.Excerpt;

/**
 * A query in a file, before it is parsed.
 *
 * @param place the query's address as UPPAAL prints it: a file and a line, or a path of XML elements
 */
public record StoredQuery(Excerpt formula, String comment, String place) {}
