package dev.conditiontest.internal.text;

import java.lang.reflect.Executable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shortens and compares the names of classes and properties. */
public final class Names {

    private static final Pattern QUALIFIER = Pattern.compile("\\w+[.$](?=\\w)");

    private static final Pattern WORD_BREAK = Pattern.compile("\\[[^]]*]|_|((?<=[a-z\\d])[A-Z]+)|[A-Z]+");

    private Names() {}

    /** {@code a.b.Outer$Inner} becomes {@code Outer.Inner}. */
    public static String withoutPackage(String className) {
        return className.substring(className.lastIndexOf('.') + 1).replace('$', '.');
    }

    /** {@code a.b.Outer$Inner} becomes {@code Inner}. */
    public static String simple(String className) {
        return className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
    }

    /** {@code java.util.List<a.b.Outer$Inner>} becomes {@code List<Inner>}. */
    public static String simpleType(String typeName) {
        return typeName.indexOf('<') < 0 ? simple(typeName) : withoutQualifiers(typeName);
    }

    /** Shortens every name of a class in the text. */
    public static String withoutQualifiers(String text) {
        return QUALIFIER.matcher(text).replaceAll("");
    }

    /** The name as source code spells it. */
    public static String canonical(String className) {
        return className.replace('$', '.');
    }

    /** The class of a subject, which may have {@code #method} after it. */
    public static String classOf(String subject) {
        return subject.replaceFirst("#.*", "");
    }

    public static String topLevel(String className) {
        int nested = className.indexOf('$');
        return nested < 0 ? className : className.substring(0, nested);
    }

    /** For the method that the compiler makes of a lambda, the method that the lambda stands in. Any other stays. */
    public static String enclosingMethodOf(String method) {
        return method.replaceFirst("^lambda\\$(.+)\\$\\d+$", "$1");
    }

    public static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }

    /** How the packages of one project begin: {@code io.github.shop.web.Till} gives {@code io.github.shop}. */
    public static String vendorOf(String className) {
        String name = packageOf(className);
        int end = name.indexOf('.', name.indexOf('.') + 1);
        end = end < 0 ? -1 : name.indexOf('.', end + 1);
        return end < 0 ? name : name.substring(0, end);
    }

    public static String classFile(String className) {
        return className.replace('.', '/') + ".class";
    }

    public static String ofClassFile(String resource) {
        return resource.substring(0, resource.length() - ".class".length()).replace('/', '.');
    }

    /** What all relaxed spellings of a property key have in common. */
    public static String uniformKey(String key) {
        StringBuilder uniform = new StringBuilder(key.length());
        for (int i = 0; i < key.length(); i++) {
            if (Character.isLetterOrDigit(key.charAt(i))) {
                uniform.append(Character.toLowerCase(key.charAt(i)));
            }
        }
        return uniform.toString();
    }

    /**
     * The spelling of a key under which Boot finds all others: {@code a.headTeacher} becomes {@code a.head-teacher}.
     */
    public static String canonicalKey(String key) {
        return WORD_BREAK
                .matcher(key)
                .replaceAll(found -> found.group().startsWith("[")
                        ? Matcher.quoteReplacement(found.group())
                        : found.group().equals("_")
                                ? "-"
                                : (found.group(1) == null ? "" : "-")
                                        + found.group().toLowerCase(Locale.ROOT));
    }

    /** Such as {@code SchoolTests#enrols}. */
    public static String of(Executable executable) {
        return executable.getDeclaringClass().getSimpleName() + "#" + executable.getName();
    }

    /** The literals as the value of an annotation's array attribute, where a single one needs no braces. */
    public static String array(List<String> literals) {
        return literals.size() == 1 ? literals.get(0) : "{" + String.join(", ", literals) + "}";
    }

    /** The texts as the value of an annotation's {@code String[]} attribute. */
    public static String quotedArray(List<String> texts) {
        return array(texts.stream().map(Names::quoted).toList());
    }

    /** The text as a Java string literal. */
    public static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
