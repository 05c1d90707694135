package dev.conditiontest.internal.buildtool;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.StoredFile;
import java.util.Optional;

/** Makes sure that a changed snapshot or baseline makes the build run its test again. */
public final class StoredInputs {
    private StoredInputs() {}

    /** Reads the file, unless Gradle would call the test task up to date after a change to it. */
    public static Optional<StoredFile.Content> read(StoredFile file) throws StoredFile.Unusable {
        Optional<StoredFile.Content> content = file.read();
        boolean isUnwatched = GradleBuild.current()
                .filter(build -> !build.watches(file.path()))
                .isPresent();
        if (content.isPresent() && isUnwatched && !StoredFile.isUpdating()) {
            throw new StoredFile.Unusable(
                    file.name() + " is no input of the test task, so Gradle would not notice a change to it."
                            + " Add this to the build script:\n\n  conditionTest { storedFiles.from("
                            + Names.quoted(file.path().toString().replace('\\', '/')) + ") }");
        }
        return content;
    }
}
