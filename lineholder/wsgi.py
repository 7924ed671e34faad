from django.conf import settings
from django.core.wsgi import get_wsgi_application

import optimizer

application = get_wsgi_application()
if not settings.REDIS_URL:
    raise SystemExit("Without REDIS_URL no worker would hear of a bid. Set it, or use the `serve` command.")
optimizer.warm_up()
