/**
 * The internal code that touches a context's Spring.
 *
 * <p>An isolated class loader defines these packages a second time, as it does {@code dev.conditiontest} itself, so
 * that they link against its own Spring. Every other package of the library is shared with the host. Two rules follow:
 *
 * <ul>
 *   <li>Static state here exists once for each loader. It may be a cache, and nothing that the JVM needs only one of.
 *   <li>What these packages exchange with shared ones names no Spring type, for the two sides have different classes of
 *       that name. So no shared package has a Spring type in a public signature.
 * </ul>
 */
@NullMarked
package dev.conditiontest.internal.spring;

import org.jspecify.annotations.NullMarked;
