"""The page in Chromium, used as a person would use it."""

import pytest

pytestmark = pytest.mark.slow

expect = pytest.importorskip("playwright.sync_api").expect

MARKUP = "<img src=x onerror=alert(1)>"
# Links that people have kept must go on working: add to this list, and never change it.
KEPT_LINKS = {
    "#v=1&grid.A=7,2;8,1&expression=det%28A%29": "det(A)=−9",
    "#v=1&text.B=%5B1%202%3B3%204%5D&expression=trace(B)%2F3&digits=3": "≈1.67",
}


def calculate(page, expression):
    page.get_by_label("Expression").fill(expression)
    page.keyboard.press("Enter")
    page.wait_for_selector("#calculated[aria-busy=false]")


def cell(page, name, row, column):
    return page.get_by_label(f"{name}, row {row}, column {column}", exact=True)


def paste(page, target, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    target.focus()
    page.keyboard.press("ControlOrMeta+V")


def clipboard(page):
    expect(page.locator("#toast")).to_contain_text("copied")
    return page.evaluate("navigator.clipboard.readText()")


def go(page, view):
    page.locator(f".masthead a[href='#{view}']").click()
    expect(page.locator(".masthead [aria-current]")).to_have_attribute("href", f"#{view}")


def result(page):
    return expect(page.locator("#result"))


def test_the_first_screen_has_a_worked_example(page):
    expect(page.locator("#result mfrac").first).to_have_text("1219")
    expect(page.locator("#result")).to_be_in_viewport()
    expect(page.locator("#steps")).to_contain_text("adjugate")
    page.get_by_label("Method").select_option("row-reduction")
    expect(page.locator("#steps")).to_contain_text("Write the identity")
    page.get_by_label("Decimal", exact=True).check()
    result(page).to_contain_text("0.631579")


def test_the_grid_is_edited_by_keyboard(page):
    calculate(page, "det(A)")
    cell(page, "A", 1, 1).focus()
    for key in ("ArrowRight", "ArrowDown", "5"):
        page.keyboard.press(key)
    expect(cell(page, "A", 2, 2)).to_have_value("5")
    result(page).to_have_text("det(A)=33")


def test_a_smaller_grid_forgets_nothing(page):
    for rows in ("2", "3"):
        page.locator("#matrices").get_by_label("Rows").fill(rows)
        page.keyboard.press("Tab")
        expect(page.locator("#matrices tr")).to_have_count(int(rows))
    expect(cell(page, "A", 3, 3)).to_have_value("4")


def test_a_paste_from_a_spreadsheet_and_its_undo(page):
    calculate(page, "det(A)")
    paste(page, cell(page, "A", 2, 2), "p\tq\r\n0.5\t2\r\n-3\t4\r\n")
    result(page).to_have_text("det(A)=8")
    expect(page.locator("#toast")).to_contain_text("skipped the header")
    page.get_by_role("button", name="Undo").click()
    result(page).to_have_text("det(A)=19")


def test_a_paste_that_cannot_be_read_is_kept(page):
    paste(page, cell(page, "A", 1, 1), "1\t2\n3")
    expect(page.locator("#matrices textarea")).to_have_value("1\t2\n3")
    result(page).to_contain_text("line 2")


def test_grid_and_text_hold_the_same_matrix(page):
    cell(page, "A", 1, 1).fill("a + 1/2")
    calculate(page, "det(A)")
    before = page.locator("#result").text_content()
    for button in ("As text", "As grid"):
        page.locator("#matrices").get_by_role("button", name=button).click()
        calculate(page, "det(A)")
        result(page).to_have_text(before)


def test_every_example_and_function_button_calculates(page):
    for button in page.locator("#functions button").all():
        button.click()
        page.wait_for_selector("#calculated[aria-busy=false]")
        if button.text_content() in ("ldl", "chol"):  # The first matrix is not symmetric.
            assert "must be symmetric" in page.locator("body").inner_text()
        elif button.text_content() in (
            "cross",
            "vcat",
            "diagonalize",
            "subs",
        ):  # Nor fit for these.
            assert page.locator("#result .callout").count()
        else:
            assert page.locator("#result math").count(), button.text_content()
    for name in page.locator("#examples option").all_text_contents()[1:]:
        page.get_by_label("Load an example").select_option(name)
        page.wait_for_selector("#calculated[aria-busy=false]")
        assert page.locator("#steps math").count(), name


def test_the_solve_button_brings_a_right_hand_side(page):
    page.get_by_role("button", name="solve", exact=True).click()
    expect(page.get_by_label("Expression")).to_have_value("solve(A, B)")
    expect(cell(page, "B", 3, 1)).to_be_visible()
    expect(cell(page, "B", 1, 2)).to_have_count(0)


def test_on_a_phone_the_result_is_in_sight_and_the_steps_fit(page, server):
    page.set_viewport_size({"width": 375, "height": 667})
    grid = "21,13,0,37;1,3,19,0;0,17,4,1;5,0,11,7"
    page.goto(f"{server.url}#v=1&grid.A={grid}&expression=inv(A)")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#steps")).to_contain_text("Write the identity")
    result(page).to_be_in_viewport()
    assert page.evaluate("document.fonts.load('1em \"MatrixPak Maths\"').then(x => x.length)") == 1
    page.wait_for_function("() => steps.scrollWidth <= steps.clientWidth")


def test_a_message_offers_its_choice(page, server):
    page.goto(server.url + "#v=1&grid.A=1%2C5&expression=det(A)")
    page.get_by_role("button", name="Decimal mark: comma").click()
    result(page).to_have_text("det(A)=32")
    page.goto(server.url + "#v=1&view=check&grid.A=3&operation=inverse&grid.=0.333")
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#verdict")).to_contain_text("not exact")
    said = page.locator("#verdict").inner_text()
    assert said.index("correctly rounded") < said.index("a? ⊙ x!") and "--" not in said
    page.get_by_role("button", name="My answer is: rounded to 3 digits").click()
    expect(page.locator("#verdict")).to_contain_text("✓ Right")
    page.wait_for_url("**/*rounding=3*")


def test_a_message_offers_the_columns_of_numbers(page, server):
    page.goto(server.url + "#v=1&text.A=x%2Cn%2Cy%0A1%2Cred%2C2%0A3%2Cblue%2C4&expression=det(A)")
    page.get_by_role("button", name="Only columns: 1,3").click()
    result(page).to_have_text("det(A)=−2")
    page.wait_for_url("**/*columns=1%2C3*")
    page.reload()
    expect(page.get_by_placeholder("all, or 1,3:5")).to_have_value("1,3")
    result(page).to_have_text("det(A)=−2")


def test_copy_as_a_format(page):
    calculate(page, "A'")
    page.get_by_text("Copy as…").click()
    page.get_by_label("Format").select_option("matlab")
    page.get_by_role("button", name="Copy", exact=True).click()
    assert clipboard(page) == "[2 1 1; 1 3 0; 1 2 4]"


def test_a_link_restores_the_input(page):
    awkward = "1,2;&=%#é"
    page.get_by_role("button", name="+ Add").click()
    cell(page, "B", 3, 1).fill(awkward)
    calculate(page, "trace(A') + 1")
    page.get_by_role("button", name="Copy link").click()
    other = page.context.new_page()
    other.goto(clipboard(page))
    result(other).to_contain_text("=10")
    expect(cell(other, "B", 3, 1)).to_have_value(awkward)


def test_kept_links_still_work(page, server):
    for link, shown in KEPT_LINKS.items():
        page.goto(server.url + link)
        result(page).to_contain_text(shown)


@pytest.mark.parametrize(
    ("link", "message"), [("#v=2&x=1", "another version"), ("#v=1&grid.A=1,2;3%2", "damaged")]
)
def test_a_link_that_cannot_be_read_says_so(page, server, link, message):
    page.goto(server.url + link)
    expect(page.locator("#toast")).to_contain_text(message)


def test_wrong_entries_are_marked_and_the_clause_is_shown(page):
    go(page, "check")
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#verdict")).to_contain_text("2 entries are wrong")
    expect(page.locator("[aria-invalid]")).to_have_count(2)
    expect(cell(page, "your answer", 1, 2)).to_have_attribute("aria-invalid", "true")
    page.locator("#verdict").get_by_role("link", name="Inverse.product", exact=True).click()
    expect(page.locator("[data-clause='Inverse.product'] .state")).to_have_text("✗ failed")
    expect(page.locator("[data-clause='Inverse.square'] .state")).to_be_visible()
    page.go_back()
    expect(page.locator("#verdict .callout")).to_be_visible()
    cell(page, "your answer", 1, 2).fill("-4/19")
    expect(page.locator("#verdict")).to_be_empty()
    cell(page, "your answer", 3, 2).fill("1/19")
    page.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_contain_text("✓ Right")


def test_a_clause_that_does_not_apply_has_no_tick(page):
    calculate(page, "[1 1; 1 1]^2")
    chips = expect(page.locator("#result-details .chips"))
    chips.to_contain_text("– Power.nonsingular does not apply")
    chips.to_contain_text("✓ Power.natural")
    go(page, "specification")
    expect(page.locator("[data-clause='Power.nonsingular'] .state")).to_have_text(
        "– does not apply"
    )


def test_pasted_roots_are_kept_and_judged(page, server):
    page.goto(server.url + "#v=1&view=check&grid.A=1,1;1,0&operation=eigenvalues&operands=A")
    paste(page, cell(page, "your answer", 1, 1), "[(1+√5)/2, (1-√5)/2]")
    expect(page.locator("#toast")).to_contain_text("Kept as text.")
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#verdict")).to_contain_text("✓ Right")
    page.locator("#claim-grid textarea").fill("1.618, -0.6180")
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#verdict")).to_contain_text("Rounded, not exact")


def test_the_errata_lead_to_their_code_and_their_clauses(page):
    go(page, "errata")
    page.get_by_role("button", name="cofactor_times_entry").first.click()
    expect(page.locator(":popover-open")).to_contain_text("def cofactor_times_entry")
    page.keyboard.press("Escape")
    page.locator(".prose").get_by_role("link", name="Cofactor.entries").first.click()
    expect(page.locator("[data-clause='Cofactor.entries']")).to_be_visible()


def test_user_text_stays_text(page):
    cell(page, "A", 1, 1).fill(MARKUP)
    result(page).to_contain_text(MARKUP)
    expect(cell(page, "A", 1, 1)).to_have_attribute("aria-invalid", "true")
    calculate(page, f"det([1]) # {MARKUP}")
    go(page, "specification")
    expect(page.locator(".current-input:visible")).to_contain_text(MARKUP)
    expect(page.locator("main img")).to_have_count(0)


def test_nothing_overflows_or_is_squeezed_on_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 700})
    calculate(page, "inv(A^20)")
    for view in ("errata", "specification", "check", "calculator"):
        go(page, view)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, view
    clipped = "parts => parts.filter(part => part.scrollWidth > part.clientWidth + 4).length"
    assert page.locator("#result :is(math, mtd)").evaluate_all(clipped) == 0


def test_the_theme_follows_the_system_until_one_is_chosen(page):
    dark, light = "rgb(19, 21, 27)", "rgb(244, 243, 239)"
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", dark)
    page.get_by_label("Dark theme").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", light)
