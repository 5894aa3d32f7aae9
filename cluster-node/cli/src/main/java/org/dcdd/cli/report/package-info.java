/** The forms in which results leave the command: text, JSON, JUnit XML, DOT and HTML. In each, a user's text stays text. */
@NullMarked
package org.dcdd.cli.report;

import org.jspecify.annotations.NullMarked;
