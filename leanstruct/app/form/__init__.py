"""The form of a study, generated from the declarations of its inputs. It knows no problem."""
