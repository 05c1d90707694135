package example.shop;

import org.springframework.stereotype.Service;

/** Fault 6: the profile prod has no mailer, which shows only once its database is there. */
@Service
class Invoices {
    Invoices(Purchases purchases, Mailer mailer) {}
}
