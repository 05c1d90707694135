/** Decides which changes are tried, alone and together. */
@NullMarked
package dev.conditiontest.internal.audit.exploring;

import org.jspecify.annotations.NullMarked;
