/** Writes the page and the SARIF file, to which all audits of a build add. */
@NullMarked
package dev.conditiontest.internal.audit.report;

import org.jspecify.annotations.NullMarked;
