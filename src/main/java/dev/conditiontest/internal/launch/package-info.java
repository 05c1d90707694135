/** Sets a scenario up in the class loader that it calls for. No type here is linked to the context's Spring. */
@NullMarked
package dev.conditiontest.internal.launch;

import org.jspecify.annotations.NullMarked;
