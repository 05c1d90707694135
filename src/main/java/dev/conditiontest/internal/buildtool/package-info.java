/** What the build tool tells the test JVM, and the commands that messages give for it. */
@NullMarked
package dev.conditiontest.internal.buildtool;

import org.jspecify.annotations.NullMarked;
