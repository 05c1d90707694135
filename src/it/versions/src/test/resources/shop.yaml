shop.open: false
