open module modular {
    requires spring.boot.autoconfigure;
    requires spring.context;
}
