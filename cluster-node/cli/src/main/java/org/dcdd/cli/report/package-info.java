/**
 * The output formats: text, JSON, JUnit XML, DOT and HTML, each in a class named for it. Every format escapes the
 * user's text. Start at {@link org.dcdd.cli.report.TextReport}.
 */
@NullMarked
package org.dcdd.cli.report;

import org.jspecify.annotations.NullMarked;
