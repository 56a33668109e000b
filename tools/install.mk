# make install, uninstall, dist and deb; see docs/install.md.

PREFIX ?= /usr/local

.PHONY: install uninstall dist deb

install: all
	@tools/install.sh install '$(DESTDIR)' '$(PREFIX)' $(BUILD) $(VERSION)

uninstall:
	@tools/install.sh uninstall '$(DESTDIR)' '$(PREFIX)' $(BUILD) $(VERSION)

dist: | packages
	@BISON='$(BISON)' RE2C='$(RE2C)' tools/dist.sh $(BUILD) $(VERSION)

deb: all
	@tools/deb.sh $(BUILD) $(VERSION)
