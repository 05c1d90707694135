/** One model of a class file, and the questions that are asked of it. No class is loaded and no code is run. */
@NullMarked
package dev.conditiontest.internal.bytecode;

import org.jspecify.annotations.NullMarked;
