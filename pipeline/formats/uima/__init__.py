"""UIMA's own formats: XMI, JSON CAS and the type system descriptor."""
