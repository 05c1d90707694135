package dev.conditiontest.internal.bytecode;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Builds a {@link MethodModel}. It goes through the instructions once and follows each value through the stack and the
 * local variables. It does not go round loops, so a value that only a later round assigns is missed.
 */
final class MethodModelReader extends MethodVisitor {

    private final ClassModelReader owner;
    private final Member member;
    private final int access;
    private final Consumer<MethodModel> whenRead;
    private final List<AnnotationModel> annotations = new ArrayList<>();
    private final Map<Integer, List<AnnotationModel>> parameterAnnotations = new HashMap<>();
    private final List<Invocation> calls = new ArrayList<>();
    private final Set<Origin> values = new LinkedHashSet<>();
    private final Map<Member, Set<Origin>> writes = new LinkedHashMap<>();
    private final Set<Origin> returned = new LinkedHashSet<>();
    private final Set<Origin> decisive = new LinkedHashSet<>();
    private final Map<Label, OperandStack> atJumpTargets = new HashMap<>();
    private OperandStack stack = new OperandStack();
    private boolean fallsThrough = true;
    private int firstLine;
    private int line;

    MethodModelReader(ClassModelReader owner, Member member, int access, Consumer<MethodModel> whenRead) {
        super(SpringAsmInfo.ASM_VERSION);
        this.owner = owner;
        this.member = member;
        this.access = access;
        this.whenRead = whenRead;
        int variable = 0;
        int position = 0;
        for (int size : argumentSizes(member.descriptor(), !Modifier.isStatic(access))) {
            stack.setVariable(variable, Set.of(new Origin.Parameter(member, position++)));
            variable += size;
        }
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return visible ? owner.annotationReader(descriptor, annotations) : null;
    }

    @Override
    public @Nullable AnnotationVisitor visitParameterAnnotation(int index, String descriptor, boolean visible) {
        if (!visible) {
            return null;
        }
        int position = Modifier.isStatic(access) ? index : index + 1;
        return owner.annotationReader(
                descriptor, parameterAnnotations.computeIfAbsent(position, key -> new ArrayList<>()));
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
        firstLine = firstLine == 0 ? number : Math.min(firstLine, number);
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
        if (type != null) {
            owner.noteClass(type);
        }
    }

    @Override
    public void visitLabel(Label label) {
        OperandStack jumped = atJumpTargets.remove(label);
        if (jumped != null && fallsThrough) {
            stack.merge(jumped);
        } else if (jumped != null) {
            stack = jumped;
        } else if (!fallsThrough) {
            // Nothing above leads here, so this is a handler, and the stack holds its exception.
            stack.clearSlots();
            stack.push(Set.of(), 1);
        }
        fallsThrough = true;
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (opcode != Opcodes.GOTO) {
            boolean comparesTwo = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
            decisive.addAll(stack.pop(comparesTwo ? 2 : 1));
        }
        jumpTo(target);
        fallsThrough = opcode != Opcodes.GOTO;
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... cases) {
        decisive.addAll(stack.pop(1));
        jumpTo(otherwise);
        Arrays.stream(cases).forEach(this::jumpTo);
        fallsThrough = false;
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] cases) {
        visitTableSwitchInsn(0, 0, otherwise, cases);
    }

    @Override
    public void visitVarInsn(int opcode, int index) {
        if (opcode <= Opcodes.ALOAD) {
            stack.push(stack.variable(index), opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD ? 2 : 1);
        } else {
            stack.setVariable(index, stack.pop(opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE ? 2 : 1));
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode == Opcodes.NEWARRAY) {
            stack.pop(1);
            stack.push(Set.of(), 1);
        } else {
            visitLdcInsn(operand);
        }
    }

    @Override
    public void visitLdcInsn(Object constant) {
        if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
            pushValue(new Origin.ClassLiteral(owner.noteClass(type.getInternalName())), 1);
        } else if (constant instanceof String || constant instanceof Number) {
            pushValue(new Origin.Constant(constant), constant instanceof Long || constant instanceof Double ? 2 : 1);
        } else {
            stack.push(Set.of(), 1);
        }
    }

    @Override
    public void visitTypeInsn(int opcode, String internalName) {
        String type = owner.noteClass(internalName);
        if (opcode == Opcodes.NEW) {
            pushValue(new Origin.NewObject(type), 1);
            return;
        }
        Set<Origin> operand = new LinkedHashSet<>(stack.pop(1));
        if (opcode == Opcodes.CHECKCAST) {
            operand.add(new Origin.Cast(type));
        }
        stack.push(opcode == Opcodes.ANEWARRAY ? Set.of(new Origin.NewObject(type + "[]")) : operand, 1);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        owner.noteClassesIn(descriptor);
        stack.pop(dimensions);
        stack.push(Set.of(), 1);
    }

    @Override
    public void visitFieldInsn(int opcode, String type, String name, String descriptor) {
        Member field = memberOf(type, name, descriptor);
        int size = Type.getType(descriptor).getSize();
        boolean isWrite = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
        if (isWrite) {
            writes.computeIfAbsent(field, key -> new LinkedHashSet<>()).addAll(stack.pop(size));
        }
        if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
            stack.pop(1);
        }
        if (!isWrite) {
            pushValue(new Origin.FieldValue(field), size);
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String type, String name, String descriptor, boolean isInterface) {
        Invocation call = new Invocation(
                memberOf(type, name, descriptor),
                popArguments(descriptor, opcode != Opcodes.INVOKESTATIC),
                line,
                false);
        calls.add(call);
        stack.push(
                Set.of(new Origin.Result(call)), Type.getReturnType(descriptor).getSize());
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
        owner.noteClassesIn(descriptor);
        List<Set<Origin>> arguments = popArguments(descriptor, false);
        Type result = Type.getReturnType(descriptor);
        Set<Origin> lambda = new LinkedHashSet<>(Set.of(new Origin.NewObject(result.getClassName())));
        for (Object constant : constants) {
            if (constant instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                Invocation body = new Invocation(
                        memberOf(target.getOwner(), target.getName(), target.getDesc()), arguments, line, true);
                calls.add(body);
                lambda.add(new Origin.Lambda(body));
            } else if (constant instanceof String text) {
                values.add(new Origin.Constant(text));
            } else if (constant instanceof Type type) {
                owner.noteClassesIn(type.getDescriptor());
            }
        }
        if (bootstrap.getOwner().endsWith("/LambdaMetafactory")) {
            values.addAll(lambda);
            stack.push(lambda, 1);
        } else {
            // Such as the concatenation of strings.
            Set<Origin> operands = new LinkedHashSet<>(Set.of(new Origin.Cast(result.getClassName())));
            arguments.forEach(operands::addAll);
            pushComputed(operands, result.getSize());
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.ACONST_NULL) {
            stack.push(Set.of(new Origin.Null()), 1);
        } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DCONST_1) {
            visitLdcInsn(smallConstant(opcode));
        } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            stack.duplicate(1 + (opcode - Opcodes.DUP) / 3, (opcode - Opcodes.DUP) % 3);
        } else if (opcode == Opcodes.SWAP) {
            stack.duplicate(1, 1);
            stack.pop(1);
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            Set<Origin> element = stack.pop(opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1);
            stack.pop(1);
            stack.addElement(stack.pop(1), element);
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
            returned.addAll(stack.pop(opcode == Opcodes.LRETURN || opcode == Opcodes.DRETURN ? 2 : 1));
            fallsThrough = false;
        } else if (opcode == Opcodes.RETURN || opcode == Opcodes.ATHROW) {
            fallsThrough = false;
        } else {
            StackEffects effects = StackEffects.of(opcode);
            pushComputed(stack.pop(effects.taken()), effects.given());
        }
    }

    @Override
    public void visitEnd() {
        whenRead.accept(new MethodModel(
                member,
                access,
                firstLine,
                annotations,
                parameterAnnotations,
                calls,
                values,
                writes,
                returned,
                decisive));
    }

    private void pushValue(Origin origin, int size) {
        values.add(origin);
        stack.push(Set.of(origin), size);
    }

    /** The result depends on its operands, but it is not one of their constants. */
    private void pushComputed(Set<Origin> operands, int size) {
        Set<Origin> origins = new LinkedHashSet<>(operands);
        origins.removeIf(Origin.Constant.class::isInstance);
        stack.push(origins, size);
    }

    private void jumpTo(Label target) {
        OperandStack known = atJumpTargets.putIfAbsent(target, stack.copy());
        if (known != null) {
            known.merge(stack);
        }
    }

    private Member memberOf(String type, String name, String descriptor) {
        owner.noteClassesIn(descriptor);
        return new Member(owner.noteClass(type), name, descriptor);
    }

    private List<Set<Origin>> popArguments(String descriptor, boolean hasReceiver) {
        List<Integer> sizes = argumentSizes(descriptor, hasReceiver);
        List<Set<Origin>> arguments = new ArrayList<>();
        for (int position = sizes.size() - 1; position >= 0; position--) {
            arguments.add(0, stack.pop(sizes.get(position)));
        }
        return arguments;
    }

    private static List<Integer> argumentSizes(String descriptor, boolean hasReceiver) {
        List<Integer> sizes = new ArrayList<>(hasReceiver ? List.of(1) : List.of());
        for (Type argument : Type.getArgumentTypes(descriptor)) {
            sizes.add(argument.getSize());
        }
        return sizes;
    }

    private static Object smallConstant(int opcode) {
        if (opcode <= Opcodes.ICONST_5) {
            return opcode - Opcodes.ICONST_0;
        }
        if (opcode <= Opcodes.LCONST_1) {
            return (long) (opcode - Opcodes.LCONST_0);
        }
        if (opcode <= Opcodes.FCONST_2) {
            return (float) (opcode - Opcodes.FCONST_0);
        }
        return (double) (opcode - Opcodes.DCONST_0);
    }
}
