/** Written against the bundled Maven Resolver, and loaded only beside it. */
@NullMarked
package dev.conditiontest.internal.dependencies.maven;

import org.jspecify.annotations.NullMarked;
