FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1
RUN useradd --create-home lineholder
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
USER lineholder
ENV NUMBA_CACHE_DIR=/home/lineholder/numba
RUN python manage.py warm_up

EXPOSE 8000
CMD ["gunicorn", "lineholder.wsgi", "--bind=0.0.0.0:8000", "--workers=2", "--threads=4", "--preload"]
