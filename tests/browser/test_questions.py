"""A file that gets a question on the upload page."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_a_question_says_what_would_be_ranked_and_a_click_answers_it(me):
    me.open()
    me.click("Upload", "radio")
    me.upload("scores.csv", b"Models:,Ash,Box,Cob\nnorth,.5,.2,.9\nsouth,.7,.3,.4\n")
    me.sees("its headings do not say what is to be ranked")
    me.click("the 3 items Ash, Box and Cob, from their scores on the 2 tasks north and south")
    me.sees("Read the scores of 3 items on 2 tasks")


def test_a_control_that_a_note_names_is_on_the_page(me):
    me.open()
    me.click("Upload", "radio")
    me.upload("ballots.txt", b"Ash > Box > Blank\nBox > Ash > Cob\n")
    me.sees("If it is one, set “Keep” to Blank")
    me.page.get_by_text("Change how it is read").click()
    expect(me.page.get_by_label("Skip", exact=True)).to_have_count(0)
    me.type("Keep", "Blank")
    me.sees("Read the ballots of 2 voters on 4 items")
