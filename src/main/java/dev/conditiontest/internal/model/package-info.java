/** What came of a run, as plain values. They name no Spring type, so they can pass between class loaders. */
@NullMarked
package dev.conditiontest.internal.model;

import org.jspecify.annotations.NullMarked;
