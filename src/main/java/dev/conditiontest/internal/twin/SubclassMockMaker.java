package dev.conditiontest.internal.twin;

import org.jspecify.annotations.Nullable;
import org.mockito.internal.creation.bytebuddy.ByteBuddyMockMaker;
import org.mockito.invocation.MockHandler;

/**
 * Mockito's maker of subclasses, which claims only its own mocks. The original also claims every inline mock of an
 * interface, so once it has been used, a user's own mocks can fail an {@code assert} inside Mockito.
 */
public final class SubclassMockMaker extends ByteBuddyMockMaker {

    static final String NAME = "dev.conditiontest.internal.twin.SubclassMockMaker";

    @Override
    public @Nullable MockHandler<?> getHandler(Object mock) {
        MockHandler<?> handler = super.getHandler(mock);
        return handler != null && NAME.equals(handler.getMockSettings().getMockMaker()) ? handler : null;
    }
}
