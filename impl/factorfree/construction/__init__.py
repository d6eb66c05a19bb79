"""The paper's Section 3: the classes, the parameter a, the actions, their inverse and the tree."""
