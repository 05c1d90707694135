package dev.conditiontest.internal.bytecode;

import org.springframework.asm.Opcodes;

/** How many slots an instruction that only computes takes from the operand stack, and how many it puts back. */
record StackEffects(int taken, int given) {

    /** For {@code I2L} to {@code DCMPG}, in the order of their opcodes. */
    private static final int[][] CONVERSIONS_AND_COMPARISONS = {
        {1, 2}, {1, 1}, {1, 2}, {2, 1}, {2, 1}, {2, 2}, {1, 1}, {1, 2}, {1, 2}, {2, 1},
        {2, 2}, {2, 1}, {1, 1}, {1, 1}, {1, 1}, {4, 1}, {2, 1}, {2, 1}, {4, 1}, {4, 1}
    };

    static StackEffects of(int opcode) {
        // Among the arithmetic instructions, those for long and double have odd opcodes.
        int size = 1 + opcode % 2;
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return new StackEffects(2, opcode == Opcodes.LALOAD || opcode == Opcodes.DALOAD ? 2 : 1);
        }
        if (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG) {
            return new StackEffects(size, size);
        }
        if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LUSHR) {
            return new StackEffects(size + 1, size);
        }
        if (opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR) {
            return new StackEffects(2 * size, size);
        }
        if (opcode >= Opcodes.I2L && opcode <= Opcodes.DCMPG) {
            int[] effect = CONVERSIONS_AND_COMPARISONS[opcode - Opcodes.I2L];
            return new StackEffects(effect[0], effect[1]);
        }
        return switch (opcode) {
            case Opcodes.POP, Opcodes.MONITORENTER, Opcodes.MONITOREXIT -> new StackEffects(1, 0);
            case Opcodes.POP2 -> new StackEffects(2, 0);
            case Opcodes.ARRAYLENGTH -> new StackEffects(1, 1);
            default -> new StackEffects(0, 0);
        };
    }
}
