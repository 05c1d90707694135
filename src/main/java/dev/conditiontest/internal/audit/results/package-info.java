/** What a check is, and what comes of all checks: findings, advice and tests. */
@NullMarked
package dev.conditiontest.internal.audit.results;

import org.jspecify.annotations.NullMarked;
