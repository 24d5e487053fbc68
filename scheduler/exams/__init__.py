"""The pages of an exam plan: its sittings, exams, seating and rota."""
