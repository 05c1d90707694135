package example.shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** A shop with six seeded faults. */
@SpringBootApplication
public class ShopApplication {}
