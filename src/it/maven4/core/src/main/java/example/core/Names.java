package example.core;

/** Gives the module a class. */
public interface Names {
    String APPLICATION = "shop";
}
