package dev.conditiontest.internal.bytecode;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One call in a method, or one lambda or method reference. Two calls of the same method are not equal. */
public final class Invocation {

    private final Member target;
    private final List<Set<Origin>> arguments;
    private final int line;
    private final boolean isLambda;

    Invocation(Member target, List<Set<Origin>> arguments, int line, boolean isLambda) {
        this.target = target;
        this.arguments = arguments;
        this.line = line;
        this.isLambda = isLambda;
    }

    public Member target() {
        return target;
    }

    /** The origins of each argument. The receiver comes first. A lambda has the values that it captures. */
    public List<Set<Origin>> arguments() {
        return arguments;
    }

    /** The origins of all arguments. */
    public Set<Origin> inputs() {
        Set<Origin> all = new LinkedHashSet<>();
        arguments.forEach(all::addAll);
        return all;
    }

    /** Zero if the class was compiled without line numbers. */
    public int line() {
        return line;
    }

    /** Whether the target is only handed on, to be called later. */
    public boolean isLambda() {
        return isLambda;
    }

    @Override
    public String toString() {
        return target.owner() + "#" + target.name();
    }
}
