package example.starter;

import example.codec.CodecListener;

/** Ships with the starter, but cannot load without the optional library. */
public class Adapter implements CodecListener {}
