package org.dcdd.model;

import org.dcdd.model.source.Excerpt;

/**
 * A query in a file, before it is parsed.
 *
 * @param place where UPPAAL would say that it lies: a file and a line, or a path of XML elements
 */
public record StoredQuery(Excerpt formula, String comment, String place) {}
