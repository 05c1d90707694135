package dev.conditiontest.internal.classpath;

import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** Tells from its bytecode whether a class can remember anything from one start of an application to the next. */
public final class StaticState {
    private static final Pattern IMMUTABLE = Pattern.compile(".|L.*/Log(ger)?;"
            + "|Ljava/(lang/(String|Class|Boolean|Integer|Long)|time/\\w+|util/regex/Pattern|nio/charset/Charset);");

    private StaticState() {}

    public static boolean isIn(String className, ClassLoader loader) {
        byte[] bytes = Jdk.ownsPackageOf(className) ? new byte[0] : ClassFiles.read(className, loader);
        AtomicBoolean found = new AtomicBoolean();
        if (bytes.length > 0) {
            ClassReader reader = new ClassReader(bytes);
            // An enum's constants are static, and so is what they hold.
            boolean isEnum = (reader.getAccess() & Opcodes.ACC_ENUM) != 0;
            reader.accept(
                    new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                        @Override
                        public @Nullable FieldVisitor visitField(
                                int access,
                                String name,
                                String type,
                                @Nullable String signature,
                                @Nullable Object constant) {
                            if ((Modifier.isStatic(access) || isEnum)
                                    && (access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)) == 0
                                    && !(Modifier.isFinal(access)
                                            && IMMUTABLE.matcher(type).matches())) {
                                found.set(true);
                            }
                            return null;
                        }
                    },
                    ClassReader.SKIP_CODE);
        }
        return found.get();
    }
}
