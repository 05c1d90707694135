/** What the coverage report and the audit's report have in common. */
@NullMarked
package dev.conditiontest.internal.pages;

import org.jspecify.annotations.NullMarked;
