import io

import openpyxl


def workbook(rows, far_cell=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["說明"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    if far_cell:
        sheet[far_cell] = 1
    book.save(content)
    return content.getvalue()
